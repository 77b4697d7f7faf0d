function results = namedResults(results)
    % NAMEDRESULTS  What a user's function returned, as one struct. A bare array is named value.
    if isstruct(results) && ~isscalar(results)
        splinefolio.internal.refuse('It returned a struct array. Return one struct of columns.');
    elseif ~isstruct(results) && ~isnumeric(results) && splinefolio.internal.isTable(results)
        [names, columns] = splinefolio.internal.tableColumns(results);
        own = ismember(names, results.Properties.VariableNames);
        results = cell2struct(columns(own), names(own), 1);
    elseif ~isstruct(results)
        results = struct('value', {results});
    end
end
