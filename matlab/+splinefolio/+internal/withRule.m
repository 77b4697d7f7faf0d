function [problem, options] = withRule(problem, options)
    % WITHRULE  The problem under the option 'rule', if that is a function, a solution or its file.
    %   A struct of expressions stays among the options, since it overrides keys as any other does.
    [rule, others] = splinefolio.internal.takeOption(options, 'rule', []);
    functions = problem.functions;
    if isa(rule, 'function_handle')
        functions.rule = @(given) rule(given.period(1), given.states);
        inputs = {};
    elseif isa(rule, 'splinefolio.Solution')
        inputs = {'solution', rule.core};
    elseif splinefolio.internal.isText(rule) && isfile(rule)
        inputs = {'path', splinefolio.internal.absolutePath(rule, 'rule')};
    else
        return
    end
    result = splinefolio.internal.call('withRule', [{'problem', problem.core}, inputs], {}, ...
                                       functions);
    problem = splinefolio.Problem(result, functions);
    options = others;
end
