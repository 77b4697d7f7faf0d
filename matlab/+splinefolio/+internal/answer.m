function [known, failure] = answer(request, functions, known)
    % ANSWER  Call the user's function on one batch, and hand its result or its error to Java.
    %   KNOWN keeps what is the same from one request to the next.
    name = char(javaMethod('function', request));
    failure = [];
    if name(1) == '('
        try
            known = splinefolio.internal.answerCall(request, functions, known);
        catch failure
            request.fail(failure.message);
        end
        return
    end
    columns = request.values();
    rows = double(request.rows());
    if strcmp(name, 'function')
        input = reshape(columns, rows, []);
        callback = functions.interpolate;
    else
        [input, known] = modelInput(request, name, reshape(columns, rows, []), known);
        callback = functions.(name);
    end
    try
        results = pack(callback(input));
    catch failure
        request.fail(failure.message);
        return
    end
    request.answer(results);
end

function [input, known] = modelInput(request, name, columns, known)
    t = double(request.t());
    if t ~= known.t
        known.t = t;
        known.parameters = splinefolio.internal.fromData(request.parameters());
    end
    if ~isfield(known.layouts, name)
        widths = max(reshape(request.widths(), 1, []), 1);
        names = regexp(char(request.names()), '[^,]+', 'match');
        known.layouts.(name) = {splinefolio.internal.fieldNames(names), widths, cumsum(widths)};
    end
    [names, widths, ends] = known.layouts.(name){:};
    input = known.parameters;
    input.t = t;
    input.derivatives = logical(request.wantsDerivatives());
    for k = 1:numel(names)
        input.(names{k}) = columns(:, ends(k) - widths(k) + 1:ends(k));
    end
end

function data = pack(results)
    results = splinefolio.internal.namedResults(results);
    data = javaObject('org.splinefolio.bridge.internal.Data');
    for name = fieldnames(results).'
        value = results.(name{1});
        % A solve makes thousands of calls, so the usual results skip the general conversion.
        usual = isa(value, 'double') && isreal(value) && ~issparse(value);
        if usual && isscalar(value)
            data.putNumber(name{1}, value);
        elseif usual && numel(value) <= 1e5
            data.putMatrix(name{1}, value(:), size(value));
        elseif islogical(value)
            splinefolio.internal.put(data, name{1}, double(value), ['The result ' name{1}]);
        else
            splinefolio.internal.put(data, name{1}, value, ['The result ' name{1}]);
        end
    end
end
