function progress = progressReporter(listener)
    % PROGRESSREPORTER  The state of SHOWPROGRESS, from the user's 'progress' option.
    progress = struct('listener', [], 'started', tic, 'due', Inf);
    if isa(listener, 'function_handle')
        progress.listener = listener;
        progress.due = 0;
    elseif isequal(listener, true)
        progress.due = 2;
    elseif ~isequal(listener, false)
        splinefolio.internal.refuse(['progress must be true, false, or a function of the ' ...
                                     'activity and the fraction done. If the model has a ' ...
                                     'parameter of that name, set ''parameters.progress''.']);
    end
end
