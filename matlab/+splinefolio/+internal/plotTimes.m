function [times, name] = plotTimes(t, ages)
    % PLOTTIMES  Periods as places on a time axis, and its name. AGES is NaN if the model has none.
    times = t;
    name = 't';
    if ~isscalar(ages)
        times = reshape(ages(t + 1), size(t));
        name = 'age';
    end
end
