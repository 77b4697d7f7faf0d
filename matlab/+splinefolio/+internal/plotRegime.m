function drawn = plotRegime(x, y, axisNames, name)
    % PLOTREGIME  Draw one curve. If it has a NAME, the legend shows it with those drawn before.
    drawn = plot(x, y, 'LineWidth', 1.5);
    splinefolio.internal.label(axisNames);
    if ~isempty(name)
        set(drawn, 'Tag', 'splinefolio regime', 'UserData', char(name));
        curves = flipud(findobj(gca, 'Tag', 'splinefolio regime'));
        set(drawn, 'LineStyle', repmat('-', 1, 2 - mod(numel(curves), 2)));
        names = cellstr(get(curves, 'UserData'));
        set(legend(curves, names, 'Location', 'northwest'), 'Interpreter', 'none');
        if ~splinefolio.internal.isOctave()
            set(legend, 'AutoUpdate', 'off');
        end
    end
end
