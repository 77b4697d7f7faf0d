function handles = plotSlice(slices, names, t, ages, called)
    % PLOTSLICE  Draw named columns of the policy along one or two states, in one period or more.
    if isempty(t)
        splinefolio.internal.refuse('t must be one or more periods.');
    end
    first = slices{1};
    names = splinefolio.internal.chooseColumns(names, fieldnames(first.table));
    along = splinefolio.internal.fieldNames(first.along.');
    [times, axisName] = splinefolio.internal.plotTimes(t(:).', ages);
    pattern = strrep([axisName ' %g'], 't ', 't = ');
    labels = arrayfun(@(time) sprintf(pattern, time), times, 'UniformOutput', false);
    if isscalar(slices)
        drawn = splinefolio.internal.plotColumns(matrixOf(first.table, along), called(along), ...
                                                 matrixOf(first.table, names), called(names), ...
                                                 labels{1});
    else
        drawn = byPeriod(slices, along, names, labels, called);
    end
    if nargout > 0
        handles = drawn;
    end
end

function drawn = byPeriod(slices, along, names, labels, called)
    if ~isscalar(along)
        splinefolio.internal.refuse('along must be one state, to draw several periods.');
    end
    drawn = cell(numel(names), 1);
    for k = 1:numel(names)
        curves = cellfun(@(slice) slice.table.(names{k}), slices, 'UniformOutput', false);
        splinefolio.internal.panel(k, numel(names));
        drawn{k} = plot(slices{1}.table.(along{1}), [curves{:}], 'LineWidth', 1.5);
        splinefolio.internal.label(called([along, names(k)]));
        splinefolio.internal.addLegend(drawn{k}, labels);
    end
    drawn = vertcat(drawn{:});
end

function matrix = matrixOf(columns, names)
    chosen = cellfun(@(name) columns.(name), names, 'UniformOutput', false);
    matrix = [chosen{:}];
end
