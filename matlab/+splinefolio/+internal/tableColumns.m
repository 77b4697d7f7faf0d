function [names, columns] = tableColumns(value)
    % TABLECOLUMNS  A table's variables, after its row names or times, as numbers or as text.
    facts = value.Properties;
    names = reshape(facts.VariableNames, [], 1);
    columns = cell(size(names));
    for k = 1:numel(names)
        columns{k} = plainColumn(value.(names{k}));
    end
    if isa(value, 'timetable')
        names = [facts.DimensionNames(1); names];
        columns = [{plainColumn(facts.RowTimes)}; columns];
    elseif ~isempty(facts.RowNames)
        names = [facts.DimensionNames(1); names];
        columns = [{facts.RowNames}; columns];
    end
end

function column = plainColumn(column)
    if isa(column, 'datetime')
        % Its own format follows the user's locale, which may put the day or the month first.
        column.Format = 'yyyy-MM-dd';
    end
    if ~(isnumeric(column) || islogical(column) || iscell(column))
        column = cellstr(column);
    end
end
