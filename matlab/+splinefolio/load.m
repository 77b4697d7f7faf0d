function solution = load(file, problem, varargin)
    % LOAD  Open a solution file saved from MATLAB, Python, Java or the command line.
    %   SOLUTION = splinefolio.load(FILE) never runs code that the file names.
    %   SOLUTION = splinefolio.load(FILE, PROBLEM) gives back a model whose functions are MATLAB or
    %   native code. Without it, such a solution answers only with 'interpolated', true.
    %   SOLUTION = splinefolio.load(FILE, PROBLEM, 'rule', F) gives back a rule's function too.
    %
    %   Example:
    %     file = [tempname '.sfs'];
    %     solution = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
    %     solution.save(file);
    %     again = splinefolio.load(file)
    %     delete(file);
    %
    %   See also splinefolio.Solution.
    splinefolio.internal.requireInputs(nargin, 1, 'splinefolio.load(file)');
    inputs = {'path', splinefolio.internal.absolutePath(file, 'The solution file')};
    if nargin < 2
        problem = splinefolio.Problem();
    else
        problem = splinefolio.internal.asProblem(problem);
        [problem, others] = splinefolio.internal.withRule(problem, varargin);
        if ~isempty(others)
            splinefolio.internal.refuse('The only option of load is ''rule'', with a function.');
        end
        inputs = [inputs, {'problem', problem.core}];
    end
    result = splinefolio.internal.call('load', inputs, {}, problem.functions);
    solution = splinefolio.Solution(result, problem);
end
