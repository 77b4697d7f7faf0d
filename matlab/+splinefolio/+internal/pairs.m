function options = pairs(inputs)
    % PAIRS  Name-value inputs as a cell array of two rows: names above values.
    %   A struct, or a row of a table, in the place of a name stands for its fields. Of a repeated
    %   name the last counts.
    options = cell(2, 0);
    k = 1;
    while k <= numel(inputs)
        name = inputs{k};
        if isstruct(name) && isscalar(name)
            options = [options, [fieldnames(name), struct2cell(name)].']; %#ok<AGROW>
            k = k + 1;
        elseif splinefolio.internal.isTable(name)
            options = [options, tableOptions(name)]; %#ok<AGROW>
            k = k + 1;
        elseif ~splinefolio.internal.isText(name) || isempty(char(name))
            splinefolio.internal.refuse(['Options are pairs of a name and a value, but a value ' ...
                                         'of class %s stands where a name should.'], class(name));
        elseif k == numel(inputs)
            splinefolio.internal.refuse('The option ''%s'' has no value after it.', char(name));
        else
            options(:, end + 1) = {char(name); inputs{k + 1}}; %#ok<AGROW>
            k = k + 2;
        end
    end
    for k = size(options, 2):-1:2
        options(1, strcmp(options(1, 1:k - 1), options{1, k})) = {''};
    end
    options(:, cellfun('isempty', options(1, :))) = [];
end

function options = tableOptions(row)
    [names, values] = splinefolio.internal.tableColumns(row);
    own = ismember(names, row.Properties.VariableNames);
    if any(cellfun('size', values, 1) ~= 1)
        splinefolio.internal.refuse('A table of options must have one row, as in cases(k, :).');
    end
    wrapped = cellfun('isclass', values, 'cell') & cellfun('prodofsize', values) == 1;
    values(wrapped) = cellfun(@(one) one{1}, values(wrapped), 'UniformOutput', false);
    options = [names(own), values(own)].';
end
