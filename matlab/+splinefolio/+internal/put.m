function put(data, name, value, where)
    % PUT  Add a value to a Java table or list. WHERE is what messages call the value.
    %   This refuses only what Java could not notice, or not receive. All else is checked there.
    if isnumeric(value) || (islogical(value) && ~isscalar(value))
        putNumbers(data, name, value, where);
    elseif islogical(value)
        data.putFlag(name, full(double(value)));
    elseif splinefolio.internal.isText(value)
        data.putText(name, char(value));
    elseif isstruct(value) && isscalar(value)
        data.putData(name, tableOf(fieldnames(value), struct2cell(value), where));
    elseif isa(value, 'containers.Map') && strcmp(value.KeyType, 'char')
        data.putData(name, tableOf(keys(value), values(value), where));
    elseif splinefolio.internal.isTable(value)
        [names, columns] = splinefolio.internal.tableColumns(value);
        data.putData(name, tableOf(names, columns, where));
    elseif iscell(value)
        data.putData(name, listOf(value, where));
    elseif isstruct(value) || (isa(value, 'string') && ~isscalar(value))
        data.putData(name, listOf(num2cell(value), where));
    else
        splinefolio.internal.refuse(['%s is a %s of class %s. Give numbers, one line of text, ' ...
                                     'a cell array, a struct or a table.'], ...
                                    where, splinefolio.internal.sizeText(value), class(value));
    end
end

function putNumbers(data, name, value, where)
    if ~isreal(value)
        splinefolio.internal.refuse(['%s is complex, but must be real. Look for a log, root or ' ...
                                     'power of a negative number.'], where);
    end
    if isinteger(value) && any(abs(value(:)) > flintmax)
        splinefolio.internal.refuse('%s holds an integer past 2^53, which would be rounded.', ...
                                    where);
    end
    if isscalar(value)
        data.putNumber(name, full(double(value)));
        return
    end
    if numel(value) > 1e5
        requireRoom(8 * numel(value), where);
    end
    data.putMatrix(name, full(double(value(:))), size(value));
end

function requireRoom(bytes, where)
    % Octave crashes if Java cannot allocate an array for it. Half is spare, for fragmentation.
    runtime = javaMethod('getRuntime', 'java.lang.Runtime');
    room = @() (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()) / 2;
    if bytes > room()
        runtime.gc();
        if bytes > room()
            message = sprintf('%s takes %.0f MB, too much for Java''s heap of %.0f MB.', ...
                              where, bytes / 2^20, runtime.maxMemory() / 2^20);
            splinefolio.internal.outOfMemory(message);
        end
    end
end

function child = tableOf(names, items, where)
    child = splinefolio.internal.newData();
    for k = 1:numel(names)
        splinefolio.internal.put(child, names{k}, items{k}, [where '.' names{k}]);
    end
end

function child = listOf(items, where)
    child = javaMethod('list', 'org.splinefolio.bridge.internal.Data');
    if isempty(items) || isvector(items)
        for k = 1:numel(items)
            splinefolio.internal.put(child, '', items{k}, sprintf('%s{%d}', where, k));
        end
    else
        % A matrix of expressions is a list of its rows, as in a model file.
        for k = 1:size(items, 1)
            child.putData('', listOf(items(k, :), sprintf('%s(%d, :)', where, k)));
        end
    end
end
