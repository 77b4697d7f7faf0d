function answers = askRecorder(question, s, varargin)
    % ASKRECORDER  For each entry of a Symbol: the branch to take ('decide'), or its 'number'.
    cells = splinefolio.internal.entries(s);
    answers = real(cells);
    for k = reshape(find(imag(cells)), 1, [])
        answers(k) = javaMethod(question, splinefolio.internal.recorder(), ...
                                imag(cells(k)), varargin{:});
        if isnan(answers(k))
            error('splinefolio:tracing', 'The trace ends here.');
        end
    end
end
