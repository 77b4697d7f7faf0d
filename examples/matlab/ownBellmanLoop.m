function values = ownBellmanLoop(stocks, horizon)
    % OWNBELLMANLOOP  The transaction-costs problem, in a Bellman loop written with the toolbox.
    %   This is the loop of Schober, Valentin and Pflueger: optimise at the grid's points, refine
    %   the grid, and interpolate. The optimiser is FMINCON where there is one, or Octave's SQP.
    %   VALUES{t + 1} is the interpolant of period t's value, for one or two stocks.
    %
    %   Example:
    %     values = ownBellmanLoop(1, 2);
    %     values{1}.evaluate(0)
    if nargin < 1
        stocks = 1;
    end
    if nargin < 2
        horizon = 6;
    end
    if ~exist('fmincon', 'file') && ~exist('sqp', 'file')
        error('splinefolio:noOptimizer', ...
              ['ownBellmanLoop needs FMINCON, from the Optimization Toolbox. Install that, or ' ...
               'use splinefolio.solve, which has an optimiser of its own.']);
    end
    investor = struct('gamma', 3.5, 'discount', 0.97, 'cost', 0.01, 'riskFree', 1.0408, ...
                      'minConsumption', 0.001);
    logMean = [0.0572 0.0638];
    logCovariance = [0.0256 0.00576; 0.00576 0.0324];
    [investor.returns, investor.weights] = ...
        splinefolio.quadrature('distribution', 'lognormal', 'mean', logMean(1:stocks), ...
                               'covariance', logCovariance(1:stocks, 1:stocks));

    % The state is each stock's share of wealth. In the end all is sold and consumed.
    initial = splinefolio.grid(zeros(1, stocks), ones(1, stocks), 'level', 3);
    values = cell(horizon + 1, 1);
    values{end} = initial.fit(1 - investor.cost * sum(initial.points, 2));

    for t = horizon - 1:-1:0
        next = values{t + 2};
        g = initial;
        best = optimiseAll(g.points, next, investor);
        for refinement = 1:3
            [g, added] = g.refine(best, 'tolerance', 2e-7);
            best = [best; optimiseAll(added, next, investor)]; %#ok<AGROW>
        end
        values{t + 1} = g.fit(best, 'degree', 3);
    end
end

function best = optimiseAll(states, next, investor)
    best = zeros(size(states, 1), 1);
    for k = 1:size(states, 1)
        best(k) = optimise(states(k, :).', next, investor);
    end
end

function best = optimise(x, next, investor)
    % The choices are z = [bond; buy; sell], and consumption is cash - price * z.
    d = numel(x);
    cash = 1 - sum(x);
    price = [1, repmat(1 + investor.cost, 1, d), repmat(investor.cost - 1, 1, d)];
    budget = cash - investor.minConsumption;
    low = zeros(2 * d + 1, 1);
    high = [ones(d + 1, 1); x];
    start = [0.4; zeros(d, 1); x];
    loss = @(z) negativeValue(z, x, cash, price, next, investor);
    if exist('fmincon', 'file')
        options = optimoptions('fmincon', 'Algorithm', 'sqp', 'Display', 'off', ...
                               'SpecifyObjectiveGradient', true, 'OptimalityTolerance', 1e-9);
        [~, least] = fmincon(loss, start, price, budget, [], [], low, high, [], options);
    else
        [~, least] = sqp(start, {loss, @(z) nthargout(2, loss, z)}, [], ...
                         {@(z) budget - price * z, @(z) -price}, low, high);
    end
    best = -least;
end

function [loss, slope] = negativeValue(z, x, cash, price, next, investor)
    d = numel(x);
    power = 1 - investor.gamma;
    consumption = cash - price * z;
    stockWealth = investor.returns .* (x + z(2:d + 1) - z(d + 2:end)).';
    % The floor matters only at an optimiser's trial step that saves nothing.
    growth = max(z(1) * investor.riskFree + sum(stockWealth, 2), 1e-9);
    shares = stockWealth ./ growth;

    % One call gives next period's value and gradient at every quadrature node.
    [later, laterSlope] = next.evaluate(shares);
    future = growth .* later;
    expectation = investor.weights.' * future.^power;
    value = (consumption^power + investor.discount * expectation)^(1 / power);
    loss = -value;

    level = later - sum(laterSlope .* shares, 2);
    byHolding = investor.returns .* (level + laterSlope);
    marginal = investor.discount * investor.weights .* future.^(-investor.gamma);
    futureSlope = marginal.' * [investor.riskFree * level, byHolding, -byHolding];
    slope = -value^investor.gamma * (futureSlope - consumption^(-investor.gamma) * price).';
end
