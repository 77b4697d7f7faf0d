function selfTest()
    % SELFTEST  Check the installation against known answers, in a few seconds.
    %   It prints a line for each check, and raises an error if any of them fails.
    %
    %   Example:
    %     splinefolio.selfTest()
    %
    %   See also splinefolio.about.
    facts = splinefolio.about();
    fprintf('Splinefolio %s, on Java %s and host version %s\n', facts.version, facts.java, version);
    checks = {@cubicIsExact, @lognormalMoments, @modelOfEquations, @modelOfFunctions, ...
              @tracedFunctions, @solutionFile, @matFile, @errorMessages};
    if ~splinefolio.internal.isOctave()
        checks = [checks, {@stringArrays, @tablesAndTimetables}];
    end
    failures = splinefolio.internal.runChecks(checks);
    if failures > 0
        error('splinefolio:selfTest', '%d of %d checks failed.', failures, numel(checks));
    end
    fprintf('All %d checks passed.\n', numel(checks));
end

function cubicIsExact()
    f = @(x) x(:, 1).^3 - x(:, 1).^2 .* x(:, 2) / 50 + (x(:, 2) / 100).^3;
    g = splinefolio.interpolate(f, [-3 100], [7 1000], 'level', 5);
    x = [-3 100; 0.123 456.7; 6.9 999];
    [value, slope] = g.evaluate(x);
    exact = [3 * x(:, 1).^2 - x(:, 1) .* x(:, 2) / 25, 3e-6 * x(:, 2).^2 - x(:, 1).^2 / 50];
    splinefolio.internal.assertNear(value, f(x), 1e-10);
    splinefolio.internal.assertNear(slope, exact, 1e-10);
end

function lognormalMoments()
    covariance = [0.04 0.01; 0.01 0.09];
    [r, w] = splinefolio.quadrature('distribution', 'lognormal', 'mean', [0.05 0.07], ...
                                    'covariance', covariance);
    splinefolio.internal.assertNear(w.' * r, exp([0.05 0.07] + diag(covariance).' / 2), 1e-7);
end

function modelOfEquations()
    cake = cakeTables();
    cake.transition.w = 'w - c';
    cake.preferences.consumption = 'c';
    cake.preferences.terminal = 'w';
    checkCake(splinefolio.solve(cake));
end

function modelOfFunctions()
    checkCake(splinefolio.solve(cakeOfFunctions(), 'tracing', false));
end

function tracedFunctions()
    cake = cakeTables();
    cake.parameters.shares = [1 1 1];
    cake.transition.w = @(w, c, t, shares) max(shares(t + 1) * w - c, 0);
    cake.preferences.consumption = @(v) sum([v.c, 0]) * (v.c > 0);
    cake.preferences.terminal = @(w) interp1([0 1], [0 1], w, 'linear', 'extrap');
    for problem = {splinefolio.model(cake), splinefolio.model(cakeOfFunctions())}
        % Only a model whose functions were all traced has a text.
        assert(~isempty(problem{1}.toToml()));
        checkCake(splinefolio.solve(problem{1}));
    end
end

function solutionFile()
    file = [tempname ' caf' native2unicode(uint8([195 169]), 'UTF-8') '.sfs'];
    s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
    s.save(file);
    remover = onCleanup(@() delete(file));
    again = splinefolio.load(file);
    splinefolio.internal.assertNear(again.value(0, [0 0.4 1]), s.value(0, [0 0.4 1]));
end

function matFile()
    file = [tempname '.mat'];
    s = splinefolio.solve(cakeOfFunctions());
    % Octave's SAVE stores no classdef objects, so there the two halves are called by name.
    if splinefolio.internal.isOctave()
        stored.s = saveobj(s);
    else
        stored.s = s;
    end
    save(file, '-struct', 'stored');
    remover = onCleanup(@() delete(file));
    stored = builtin('load', file);
    if splinefolio.internal.isOctave()
        stored.s = splinefolio.Solution.loadobj(stored.s);
    end
    splinefolio.internal.assertNear(value(stored.s, 0, [0.5 1]), s.value(0, [0.5 1]));
end

function errorMessages()
    splinefolio.internal.assertRaises(@() splinefolio.grid(0, 1, 'level', 2.5), ...
                                      'badArgument', 'level');
    splinefolio.internal.assertRaises(@() splinefolio.grid(0, 1i), 'badArgument', 'complex');
    splinefolio.internal.assertRaises(@() splinefolio.interpolate(@(x) x(:, 2), 0, 1), 'callback');
end

function stringArrays()
    names = string({'North', 'South'});
    problem = splinefolio.transactionCosts(string('stocks'), 2, 'names', names, ...
                                           'accuracy', string('draft'));
    splinefolio.internal.assertNear(numel(problem.states), 2);
end

function tablesAndTimetables()
    prices = timetable(datetime(2001:2005, 12, 31).', [100; 110; 99; 120; 126], ...
                       'VariableNames', {'Acme'});
    solve = @(varargin) splinefolio.solve(splinefolio.transactionCosts('horizon', 1, varargin{:}));
    s = solve('returns', flipud(prices), 'returnsKind', 'prices');
    logs = diff(log(prices.Acme));
    expected = solve('logMean', mean(logs), 'logCovariance', var(logs));
    states = table(categorical({'Ann'; 'Bo'}), [0; 0.4], 'VariableNames', {'who', 'x1'});
    splinefolio.internal.assertNear(s.value(0, states), expected.value(0, [0; 0.4]), 1e-9);
end

function cake = cakeTables()
    cake.periods = 3;
    cake.states.w = struct('min', 0.1, 'max', 2);
    cake.choices.c = struct('min', '0.01 * w', 'max', '0.99 * w');
    cake.preferences = struct('type', 'crra', 'risk_aversion', 2, 'discount', 0.81);
end

function cake = cakeOfFunctions()
    cake = cakeTables();
    cake.functions.decide = @(v) struct('consumption', v.c);
    cake.functions.transition = @(v) struct('w', v.w - v.c);
    cake.functions.terminal = @(v) v.w;
end

function checkCake(s)
    % Each slice is discount^(1/2) = 0.9 times the one before, and four of them make the cake.
    w = [0.5; 1.7];
    best = s.policy(0, w);
    splinefolio.internal.assertNear(best.c, w / sum(0.9.^(0:3)), 1e-4);
    splinefolio.internal.assertNear(best.value, w / sum(0.9.^(0:3))^2, 1e-6);
end
