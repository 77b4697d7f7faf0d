function [options, functions] = withFunctions(options, functions)
    % WITHFUNCTIONS  Name-value inputs that Java can read: each handle in them goes to FUNCTIONS,
    %   and leaves its number behind. FUNCTIONS also notes which parameters were given as columns,
    %   since Java knows only vectors, and a function is to get them as they were written.
    if ~isfield(functions, 'numbered')
        functions.numbered = struct('handles', {{}}, 'columns', {{}});
    end
    kept = functions.numbered;
    options = splinefolio.internal.pairs(options);
    for k = find(~strcmpi(options(1, :), 'progress'))
        [name, value] = options{:, k};
        given = {regexprep(name, '^parameters\.', ''); value};
        if strcmp(name, 'parameters') && isstruct(value) && isscalar(value)
            given = [fieldnames(value), struct2cell(value)].';
        end
        upright = cellfun(@(x) isnumeric(x) && iscolumn(x) && ~isscalar(x), given(2, :));
        kept.columns = [kept.columns(~ismember(kept.columns, given(1, :))), given(1, upright)];
        [options{2, k}, kept.handles] = numbered(value, kept.handles);
    end
    options = reshape(options, 1, []);
    functions.numbered = kept;
end

function [value, handles] = numbered(value, handles)
    if isa(value, 'function_handle')
        handles{end + 1} = value;
        value = sprintf('(function %d)', numel(handles));
    elseif iscell(value)
        for k = 1:numel(value)
            [value{k}, handles] = numbered(value{k}, handles);
        end
    elseif isstruct(value) && isscalar(value)
        for name = fieldnames(value).'
            [value.(name{1}), handles] = numbered(value.(name{1}), handles);
        end
    end
end
