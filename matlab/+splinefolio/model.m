function problem = model(source, varargin)
    % MODEL  A model of your own, ready to solve.
    %   PROBLEM = splinefolio.model(FILE) reads a TOML model file.
    %   PROBLEM = splinefolio.model(TABLES) takes a struct with the tables of such a file.
    %   PROBLEM = splinefolio.model(..., NAME, VALUE) overrides parameters and solver settings.
    %
    %   A function handle may stand wherever an expression may: plain scalar code, with IF and -Inf.
    %   Its inputs are matched by name to t, the parameters, the variables and the definitions; or
    %   its one input, v, has them all as fields. It is traced into equations.
    %
    %   In place of all equations, TABLES.functions may hold handles to vectorised code, which is
    %   traced too if it can be. Each is given one struct, with the period t, the parameters, and a
    %   column for each variable; each returns a struct of columns.
    %
    %     decide      consumption (or reward), and each constraint, which holds where it is >= 0
    %     transition  the next value of each state
    %     terminal    the value after the last decision, as a bare column
    %     bounds      optional: CHOICE_min and CHOICE_max
    %     outputs     optional: further columns for policies and simulations
    %
    %   Example:
    %     cake.periods = 3;
    %     cake.states.w = struct('min', 0.1, 'max', 2);
    %     cake.choices.c = struct('min', '0.01 * w', 'max', '0.99 * w');
    %     cake.transition.w = @(w, c) w - c;
    %     cake.preferences = struct('type', 'crra', 'consumption', 'c', 'risk_aversion', 2, ...
    %                               'discount', 0.96, 'terminal', 'w');
    %     problem = splinefolio.model(cake)
    %     file = fullfile(splinefolio.examples(), 'life-cycle.toml');
    %     problem = splinefolio.model(file, 'gamma', 5)
    %
    %   See also splinefolio.solve, splinefolio.check, splinefolio.examples.
    splinefolio.internal.requireInputs(nargin, 1, 'splinefolio.model(fileOrStruct)');
    functions = struct();
    if splinefolio.internal.isText(source)
        inputs = {'file', splinefolio.internal.absolutePath(source, 'The model file')};
    elseif isstruct(source) && isscalar(source)
        [inputs, functions] = splitFunctions(source);
    elseif isstruct(source)
        splinefolio.internal.refuse(['The model is a %s of structs, but must be one struct. In ' ...
                                     'a call of STRUCT, put lists in double braces: ' ...
                                     '{{''a'', ''b''}}.'], splinefolio.internal.sizeText(source));
    else
        splinefolio.internal.refuse('The model must be a file name or a struct, not a %s.', ...
                                    class(source));
    end
    [options, functions] = splinefolio.internal.withFunctions(varargin, functions);
    result = splinefolio.internal.call('problem', inputs, options, functions);
    problem = splinefolio.Problem(result, functions);
end

function [inputs, functions] = splitFunctions(tables)
    names = fieldnames(tables);
    astray = setdiff(names(areHandles(tables)), {'periods'});
    if ~isempty(astray)
        splinefolio.internal.refuse('%s is a function handle. Move it to functions.%s.', ...
                                    astray{1}, astray{1});
    end
    functions = struct();
    inputs = {};
    if isfield(tables, 'functions')
        functions = tables.functions;
        if ~(isstruct(functions) && isscalar(functions) && all(areHandles(functions)))
            splinefolio.internal.refuse(['functions must be a struct of function handles, such ' ...
                                         'as functions.decide = @decide.']);
        end
        inputs = {'functions', fieldnames(functions)};
        tables = rmfield(tables, 'functions');
    end
    [tables, functions] = splinefolio.internal.withFunctions({tables}, functions);
    inputs = [inputs, {'tables', cell2struct(tables(2:2:end), tables(1:2:end), 2)}];
end

function answers = areHandles(fields)
    answers = cellfun('isclass', struct2cell(fields), 'function_handle');
end
