function solution = solve(problem, varargin)
    % SOLVE  Solve a model by backward induction.
    %   SOLUTION = splinefolio.solve(PROBLEM) takes what splinefolio.transactionCosts or
    %   splinefolio.model returns, or the name of a model file. Ctrl-C stops it.
    %   SOLUTION = splinefolio.solve(PROBLEM, NAME, VALUE, ...) has these options:
    %
    %     'accuracy'    'draft', 'standard' or 'high'
    %     'like'        an earlier solution, or its file, whose grids and nodes are reused. That is
    %                   quicker, and the result is smooth in the parameters.
    %     'rule'        fixes choices: a struct of expressions, another solution, or a function
    %                   f(t, states) that returns a struct of columns for a matrix of states
    %     'threads'     how many threads to use; all cores by default
    %     'checkpoint'  a folder in which each finished period is kept
    %     'resume'      true to go on from that folder
    %     'trace'       a file that receives a line of JSON for each decision of the solver
    %     'progress'    false for silence, or a function of the activity and the fraction done
    %
    %   Any other name overrides a parameter or a solver setting, such as 'level' or 'optimizer'.
    %
    %   Example:
    %     problem = splinefolio.transactionCosts('stocks', 1, 'horizon', 2);
    %     solution = splinefolio.solve(problem, 'accuracy', 'draft')
    %     solution.policy(0, 0)
    %
    %   See also splinefolio.Solution, splinefolio.check, splinefolio.load.
    splinefolio.internal.requireInputs(nargin, 1, 'splinefolio.solve(problem)');
    problem = splinefolio.internal.asProblem(problem);
    options = splinefolio.internal.withPath(varargin, 'checkpoint');
    [problem, options] = splinefolio.internal.withRule(problem, options);
    inputs = {'problem', problem.core};
    [like, others] = splinefolio.internal.takeOption(options, 'like', []);
    if isa(like, 'splinefolio.Solution')
        inputs = [inputs, {'like', like.core}];
        options = others;
    end
    if isnumeric(splinefolio.internal.takeOption(options, 'progress', true))
        inputs = [inputs, {'progressIsNumber', true}];
    end
    [options, functions] = splinefolio.internal.withFunctions(options, problem.functions);
    result = splinefolio.internal.call('solve', inputs, options, functions);
    solution = splinefolio.Solution(result, splinefolio.Problem(result, functions));
end
