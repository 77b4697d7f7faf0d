function estimate = estimateLifeCycle(varargin)
    % ESTIMATELIFECYCLE  Risk aversion and the discount factor, by simulated moments.
    %   The data are lives simulated at known parameters, with other draws than the estimator's.
    %   Any arguments change the model, as 'accuracy', 'draft' does.
    began = tic;
    truth = [6, 0.94];
    % The richest of so many lives pass the end of the file's range.
    problem = splinefolio.model(fullfile(splinefolio.examples(), 'life-cycle.toml'), ...
                                'states.cash.max', 500, varargin{:});
    data = moments(solveAt(problem, truth), 1);

    % The first search may go far from its grids, and be warned of it. The second has new ones.
    before = warning('off', 'splinefolio:accuracy');
    restorer = onCleanup(@() warning(before));
    rough = improve(problem, data, [8, 0.96], [-2, -0.03], 0.05);
    clear restorer;
    estimate = improve(problem, data, rough, [0.2, 0.003], 0.1);

    fprintf('Risk aversion: %.4f, and in truth %g\n', estimate(1), truth(1));
    fprintf('Discount: %.4f, and in truth %g\n', estimate(2), truth(2));
    fprintf('Seconds: %.0f\n', toc(began));
end

function solution = solveAt(problem, x, varargin)
    solution = splinefolio.solve(problem, 'gamma', x(1), 'beta', x(2), 'progress', false, ...
                                 varargin{:});
end

function m = moments(solution, seed)
    % The logs of mean cash and of mean stock holdings, at ages 30 to 80.
    lives = solution.simulate('paths', 5000, 'seed', seed, 'progress', false);
    ages = ismember(20 + lives.t, 30:10:80);
    m = log([lives.cash(ages); lives.stock(ages)]);
end

function x = improve(problem, data, guess, steps, tolerance)
    % With one set of grids and one seed throughout, the distance is smooth in the parameters.
    grids = solveAt(problem, guess);
    % The optimiser moves in units of the steps, which suit both parameters alike.
    start = [1, 1];
    at = @(u) guess + (u - start) .* steps;
    distance = @(u) sum((moments(solveAt(problem, at(u), 'like', grids), 2) - data).^2);
    x = at(fminsearch(distance, start, optimset('TolX', tolerance, 'TolFun', 1e-4)));
end
