function handles = plotBands(lives, names, ages, called)
    % PLOTBANDS  Draw each variable's simulated mean over the bands of its quantiles.
    if isfield(lives, 'group_share')
        splinefolio.internal.refuse('by is not for plots. Plot the means that simulate gives.');
    end
    fields = fieldnames(lives);
    variables = fields(isfield(lives, strcat(fields, '_p05')));
    names = splinefolio.internal.chooseColumns(names, variables);
    drawn = cell(numel(names), 1);
    for k = 1:numel(names)
        % Choices have no value in the terminal period.
        known = ~isnan(lives.(names{k}));
        [t, axisName] = splinefolio.internal.plotTimes(lives.t(known), ages);
        column = @(suffix) lives.([names{k} suffix])(known);
        splinefolio.internal.panel(k, numel(names));
        held = ishold;
        band(t, column('_p05'), column('_p95'), [0.85 0.91 0.97]);
        hold on;
        band(t, column('_p25'), column('_p75'), [0.66 0.79 0.92]);
        drawn{k} = plot(t, column(''), 'Color', [0 0.3 0.6], 'LineWidth', 1.5);
        if ~held
            hold off;
        end
        shown = regexprep(called(names(k)), '^unit$', 'accumulated growth');
        splinefolio.internal.label([{axisName}, shown]);
    end
    if nargout > 0
        handles = vertcat(drawn{:});
    end
end

function band(t, low, high, colour)
    fill([t; flipud(t)], [low; flipud(high)], colour, 'EdgeColor', 'none');
end
