function handles = plotErrors(measures, ages)
    % PLOTERRORS  Draw each error measure that applies, by period, on a log scale.
    periods = measures.periods;
    names = fieldnames(periods);
    names = names(~cellfun('isempty', regexp(names, '_(l2|max)$', 'once'))).';
    sizes = cellfun(@(name) [periods.(name)].', names, 'UniformOutput', false);
    sizes = [sizes{:}];
    applies = any(~isnan(sizes), 1);
    % A log scale has no place for an error of exactly zero.
    sizes(sizes < eps) = eps;
    [t, axisName] = splinefolio.internal.plotTimes([periods.t], ages);
    % The blank row keeps a single period from being read as one series.
    drawn = semilogy([t, NaN].', [sizes(:, applies); NaN(1, nnz(applies))], '.-', ...
                     'LineWidth', 1.5, 'MarkerSize', 12);
    splinefolio.internal.label({axisName, 'error'});
    splinefolio.internal.addLegend(drawn, names(applies));
    if nargout > 0
        handles = drawn;
    end
end
