function drawn = plotFit(moments, names, ages)
    % PLOTFIT  A panel for each statistic that is given at several ages, and one for all others.
    dated = ~isnan(moments.t);
    profiles = {};
    rest = true(size(dated));
    for k = 1:numel(dated)
        rows = find(strcmp(moments.statistic, moments.statistic{k}) & dated);
        if numel(rows) > 1 && rows(1) == k
            [~, order] = sort(moments.t(rows));
            profiles{end + 1} = rows(order); %#ok<AGROW>
            rest(rows) = false;
        end
    end
    count = numel(profiles) + any(rest);
    drawn = cell(count, 1);
    for k = 1:numel(profiles)
        rows = profiles{k};
        [times, axisName] = splinefolio.internal.plotTimes(moments.t(rows), ages);
        splinefolio.internal.panel(k, count);
        drawn{k} = plot(times, moments.model(rows), '-', times, moments.value(rows), 'o');
        set(drawn{k}, 'LineWidth', 1.5);
        xlim([times(1), times(end)] + [-0.05 0.05] * (times(end) - times(1)));
        interval = moments.value(rows) + 1.96 * moments.se(rows) * [-1 1];
        line([times, times].', interval.', 'Color', get(drawn{k}(2), 'Color'));
        splinefolio.internal.label({axisName, names{rows(1)}});
        if k == 1
            legend(drawn{k}, {'model', 'data'}, 'Location', 'south');
        end
    end
    if any(rest)
        splinefolio.internal.panel(count, count);
        drawn{count} = plot(find(rest), moments.z(rest), 'o', 'LineWidth', 1.5);
        ends = [find(rest, 1) - 0.5, find(rest, 1, 'last') + 0.5];
        line(ends.', [-1.96 0 1.96; -1.96 0 1.96], 'Color', [0.6 0.6 0.6], 'LineStyle', ':');
        set(gca, 'XLim', ends, 'XTick', find(rest));
        splinefolio.internal.label({'row of the moments', 'model less data, in standard errors'});
    end
    drawn = vertcat(drawn{:});
end
