function known = answerCall(request, functions, known)
    % ANSWERCALL  Describe a user's function, or call it on symbols or on numbers, a row at a time.
    %   See HostedFunction and Arguments in the core. KNOWN keeps what lasts between requests.
    details = splinefolio.internal.fromData(request.parameters());
    isStage = isfield(functions, details.name);
    if isStage
        handle = functions.(details.name);
    else
        handle = functions.numbered.handles{str2double(details.name)};
    end
    key = ['of' details.name];
    if ~isfield(known.signatures, key)
        [inputs, line] = splinefolio.internal.signature(handle);
        known.signatures.(key) = {inputs, line};
    end
    [inputs, line] = known.signatures.(key){:};
    answer = request.newAnswer();
    if ~isfield(details, 'layout')
        describe(answer, inputs);
    else
        outer = splinefolio.internal.recorder(recorderOf(details));
        restorer = onCleanup(@() splinefolio.internal.recorder(outer));
        [names, values, varying] = arrange(details, isStage, functions);
        call = caller(handle, inputs, names, isStage, details.t);
        if isfield(details, 'recorder')
            [results, errors, known] = onSymbols(call, values, details.recorder, known);
        else
            [results, errors] = onNumbers(call, values, varying, details);
        end
        report(answer, results, errors, line);
    end
    request.answer(answer);
end

function recorder = recorderOf(details)
    recorder = [];
    if isfield(details, 'recorder')
        recorder = details.recorder;
    end
end

function describe(answer, inputs)
    if iscell(inputs) && ~any(ismember(inputs, {'~', 'varargin'}))
        splinefolio.internal.put(answer, 'arguments', inputs, 'The inputs');
    else
        answer.putText('problem', ['the function''s inputs have no names that can be read. ' ...
                                   'Wrap it, as in @(c, gamma) utility(c, gamma).']);
    end
end

function [names, values, varying] = arrange(details, isStage, functions)
    % The values that all calls share, and for the others their positions, columns and sizes.
    names = regexp(details.names, '[^,]+', 'match');
    values = cell(size(names));
    varying = cell(0, 3);
    layout = details.layout;
    ends = [0 0];
    for k = 1:numel(names)
        type = layout(1);
        source = 1 + layout(2);
        sizes = layout(4:3 + layout(3)).';
        layout = layout(4 + numel(sizes):end);
        columns = ends(source) + (1:prod(sizes));
        ends(source) = ends(source) + prod(sizes);
        if isscalar(sizes) && ~isStage && ~any(strcmp(names{k}, functions.numbered.columns))
            sizes = [1, sizes]; %#ok<AGROW>
        end
        if source == 2
            varying(end + 1, :) = {k, columns, sizes}; %#ok<AGROW>
            continue
        end
        values{k} = shaped(details.shared(columns), sizes);
        if type == 2
            values{k} = logical(values{k});
        elseif type == 3
            values{k} = splinefolio.internal.Symbol(1i * values{k});
        end
    end
end

function array = shaped(entries, sizes)
    % In the core, the last index counts fastest.
    array = entries(:);
    if numel(sizes) > 1
        array = permute(reshape(entries, sizes(end:-1:1)), numel(sizes):-1:1);
    end
end

function call = caller(handle, inputs, names, isStage, t)
    fields = splinefolio.internal.fieldNames(names);
    if isStage
        missing = ~ismember({'derivatives', 't'}, fields);
        extras = {'derivatives', 't'; false, t};
        fields = [fields, extras(1, missing)];
        call = @(values) handle(cell2struct([values, extras(2, missing)], fields, 2));
    elseif isequal(inputs, {'v'})
        call = @(values) handle(cell2struct(values, fields, 2));
    else
        call = @(values) handle(values{:});
    end
end

function [results, errors, known] = onSymbols(call, values, recorder, known)
    ids = @(result) imag(entriesOf(splinefolio.internal.recorded('same', result)));
    [results, errors] = attempt(call, values, ids, false);
    if isempty(known.allocator) && isConversionError(errors{1})
        splinefolio.internal.recorder([]);
        known.allocator = splinefolio.internal.allocating('start');
        splinefolio.internal.recorder(recorder);
        recorder.restart();
        [results, errors] = attempt(call, values, ids, false);
    end
end

function answer = isConversionError(failure)
    answer = ~isempty(failure) && ~isempty(regexpi(failure.message, 'conver(t|sion)', 'once'));
end

function [results, errors] = onNumbers(call, values, varying, details)
    rows = details.varying;
    results = cell(1, size(rows, 1));
    errors = results;
    lone = cellfun('prodofsize', varying(:, 2)) == 1;
    [positions, columns] = deal([varying{lone, 1}], [varying{lone, 2}]);
    for row = 1:numel(results)
        values(positions) = num2cell(rows(row, columns));
        for k = reshape(find(~lone), 1, [])
            values{varying{k, 1}} = shaped(rows(row, varying{k, 2}), varying{k, 3});
        end
        [results(row), errors(row)] = attempt(call, values, @realOrNaN, details.strict);
    end
end

function result = realOrNaN(result)
    % A complex number is what MATLAB gives where the equations are undefined.
    if ~(isnumeric(result) || islogical(result))
        error('splinefolio:tracing', 'It returns a %s, not numbers.', class(result));
    elseif ~isreal(result)
        result(imag(result) ~= 0) = NaN;
    end
    result = real(full(double(result)));
end

function [results, errors] = attempt(call, values, convert, strict)
    [results, errors] = deal({[]});
    try
        result = splinefolio.internal.namedResults(call(values));
        for name = fieldnames(result).'
            result.(name{1}) = convert(result.(name{1}));
        end
        results = {result};
    catch failure
        if strict
            rethrow(failure);
        end
        errors = {failure};
    end
end

function report(answer, results, errors, line)
    answer.putText('line', line);
    [messages, lines] = deal(repmat({''}, size(errors)));
    for k = find(~cellfun('isempty', errors))
        messages{k} = strtok(errors{k}.message, newline);
        lines{k} = usersLine(errors{k}, line);
    end
    done = find(cellfun('isempty', errors));
    if ~isempty(done)
        try
            putResults(answer.addTable('results'), [results{done}], done, numel(results));
        catch
            answer.addTable('results');
            messages(done) = {'results that are empty, or differ in their names or sizes'};
            lines(done) = {line};
        end
    end
    if ~all(cellfun('isempty', messages))
        splinefolio.internal.put(answer, 'errors', messages, 'The errors');
        splinefolio.internal.put(answer, 'lines', lines, 'The lines');
    end
end

function putResults(table, results, done, count)
    for name = fieldnames(results).'
        each = {results.(name{1})};
        sizes = size(each{1});
        assert(prod(sizes) > 0 && all(cellfun('prodofsize', each) == prod(sizes)));
        entries = NaN(count, prod(sizes));
        entries(done, :) = reshape(cat(numel(sizes) + 1, each{:}), prod(sizes), []).';
        if isvector(each{1})
            sizes = prod(sizes);
        end
        % Octave would pass a single number as such, and not as an array.
        table.putArray(name{1}, [entries(:); zeros(isscalar(entries))], [count, sizes]);
    end
end

function line = usersLine(failure, line)
    for frame = reshape(failure.stack, 1, [])
        if endsWith(frame.file, 'answerCall.m')
            return
        elseif ~isempty(frame.file) && frame.line > 0 && ...
               splinefolio.internal.isUsersFile(frame.file)
            [~, stem, ending] = fileparts(frame.file);
            line = sprintf('%s%s, line %d', stem, ending, frame.line);
            return
        end
    end
end
