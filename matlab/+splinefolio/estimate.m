function fit = estimate(problem, varargin)
    % ESTIMATE  Fit the parameters of a model's [estimate] table to data.
    %   FIT = splinefolio.estimate(PROBLEM, NAME, VALUE, ...) takes 'moments' or a 'panel'. Each is
    %   the name of a CSV file, a table or a struct of columns.
    %
    %     'moments'     statistic, t (NaN for all ages), value and se: for the method of moments
    %     'covariance'  that of the moments, in their order; without it they are independent
    %     'panel'       the states, the discrete choices, t if the horizon is finite, and perhaps
    %                   weight, a count: for maximum likelihood under taste shocks
    %
    %   It also takes 'threads', 'checkpoint', 'resume', 'progress' and overrides, as solve does.
    %
    %   Example:
    %     file = fullfile(splinefolio.examples(), 'reform.toml');
    %     data = struct('statistic', {{'mean(assets)'; 'sd(assets)'}}, ...
    %                   'value', [0.02; 0.04], 'se', [0.01; 0.01]);
    %     fit = splinefolio.estimate(file, 'moments', data, 'periods', 3);
    %     fit.table
    %
    %   See also splinefolio.Fit, splinefolio.solve.
    splinefolio.internal.requireInputs(nargin, 3, 'splinefolio.estimate(problem, ''moments'', m)');
    problem = splinefolio.internal.asProblem(problem);
    options = splinefolio.internal.withPath(varargin, 'checkpoint');
    inputs = {'problem', problem.core};
    for name = {'moments', 'covariance', 'panel'}
        [given, options] = splinefolio.internal.takeOption(options, name{1}, []);
        if splinefolio.internal.isText(given)
            given = splinefolio.internal.absolutePath(given, name{1});
        end
        if ~isempty(given)
            inputs = [inputs, name, {given}]; %#ok<AGROW>
        end
    end
    result = splinefolio.internal.call('estimate', inputs, options, problem.functions);
    solved = splinefolio.Problem(result.solved, problem.functions);
    fit = splinefolio.Fit(result, splinefolio.Solution(result.solved, solved));
end
