function s = recorded(op, varargin)
    % RECORDED  The Symbol for an operation on each entry of some symbols and numbers.
    %   A last input that is a cell array holds two further vectors of operands, such as a table,
    %   for every entry alike.
    table = zeros(0, 1);
    if iscell(varargin{end})
        xs = splinefolio.internal.entries(varargin{end}{1});
        ys = splinefolio.internal.entries(varargin{end}{2});
        table = [xs(:); ys(:)];
        varargin(end) = [];
    end
    operands = varargin;
    for k = 1:numel(operands)
        operands{k} = splinefolio.internal.entries(operands{k});
    end
    ids = 0;
    if any(cellfun('prodofsize', operands) ~= 1)
        for k = 1:numel(operands)
            ids = ids + zeros(size(operands{k}));
        end
        operands = cellfun(@(cells) reshape(cells + ids, 1, []), operands, 'UniformOutput', false);
    end
    columns = vertcat(operands{:});
    recorder = splinefolio.internal.recorder();
    for k = 1:numel(ids)
        cells = [columns(:, k); table];
        ids(k) = recorder.apply(op, [real(cells); imag(cells)]);
    end
    if any(isnan(ids(:)))
        error('splinefolio:tracing', 'The trace ends here.');
    end
    s = splinefolio.internal.Symbol(1i * ids);
end
