function options = withStart(options)
    % WITHSTART  Name-value inputs in which a struct array under 'start' is one struct of columns.
    [start, others] = splinefolio.internal.takeOption(options, 'start', []);
    if isstruct(start) && ~isscalar(start)
        names = fieldnames(start);
        columns = cellfun(@(name) {start.(name)}, names, 'UniformOutput', false);
        start = cell2struct(columns, names, 1);
    end
    if isstruct(start)
        % Labels and dates may stand beside the states.
        names = fieldnames(start);
        isPlain = @(column) isnumeric(column) || islogical(column) || iscell(column) || ...
                  ischar(column);
        options = [others, {'start', rmfield(start, names(~structfun(isPlain, start)))}];
    end
end
