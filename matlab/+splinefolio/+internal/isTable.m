function answer = isTable(value)
    % ISTABLE  Whether a value is one of MATLAB's tables or timetables.
    answer = isa(value, 'table') || isa(value, 'timetable');
end
