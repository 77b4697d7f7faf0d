function tests = testSolution()
    tests = localfunctions;
end

function twoStocksMatchTheirReference()
    % Three rows of the reference table paper-2, from an independent solver.
    x = [0 0; 0.2 0.2; 1 0];
    values = [0.07802394533; 0.07828037545; 0.077518908006];
    holdings = [0.13440547 0.17579882; 0.2 0.2; 0.24253232 0.16234813];
    s = solved(2);
    best = s.policy(0, x);
    near(best.value, values, 5e-5 * values);
    near([best.holding1, best.holding2], holdings, 3e-3);
    near(s.value(0, x), best.value);
    assert(isequal(s.states, {'x1', 'x2'}) && s.periods == 6);
end

function gradientMatchesDifferences()
    s = solved(2);
    x = [0.05 0.6; 0.5 0.02; 0.01 0.01];
    h = 1e-4;
    differences = [s.value(0, x + [h 0]) - s.value(0, x - [h 0]), ...
                   s.value(0, x + [0 h]) - s.value(0, x - [0 h])] / (2 * h);
    near(s.gradient(0, x), differences, 1e-6);
end

function storedInterpolantIsNearTheOptimum()
    s = solved(2);
    x = [0.15 0.2; 0.2 0.25];
    near(s.value(1, x, 'interpolated', true), s.value(1, x), 1e-5);
    near(s.value(1, x, 'interpolated', 1), s.value(1, x, 'interpolated', true));
    near(size(s.gridPoints(1), 2), 2);
end

function simulationIsSeededAndWritesItsPanel()
    [~, remover] = scratchFolder(); %#ok<ASGLU>
    s = solved(1);
    lives = s.simulate('paths', 1e2, 'seed', 7, 'panel', 'panel.csv');
    near(lives.t, (0:6).');
    first = s.policy(0, 0);
    near(lives.consumption(1), first.consumption, 1e-4);
    same = s.simulate('paths', 100, 'seed', 7, 'threads', 1);
    other = s.simulate('paths', 100, 'seed', 8);
    near(same.wealth, lives.wealth);
    assert(other.wealth(2) ~= lives.wealth(2));
    near(nnz(fileread('panel.csv') == newline), 1 + 100 * 7);
end

function errorsAreAStructArrayByPeriod()
    s = solved(1);
    measures = s.errors();
    near([measures.periods.t], 0:5);
    assert(all([measures.periods.bellman_max] < 1e-3));
end

function noTradeRegionEndsWhereTradingStops()
    s = solved(1);
    region = s.noTradeRegion(0);
    % The reference investor buys up to 0.174 from nothing, and sells down to 0.281 from all.
    near(sort(region.corners(:)), [0.174; 0.281], 5e-3);
end

function equationsInAStructAndTheirOverrides()
    problem = splinefolio.model(cakeOfEquations(), 'rate', 1.1);
    checkCake(splinefolio.solve(problem), 2, 1.1);
    checkCake(splinefolio.solve(problem.with('parameters.gamma', 4)), 4, 1.1);
    checkCake(splinefolio.solve(problem, 'gamma', 0.5), 0.5, 1.1);
    assert(~isempty(splinefolio.check(problem)));
end

function aNameThatIsAKeywordStillGetsItsColumn()
    cake = cakeOfEquations();
    cake.definitions = containers.Map({'case', 'xCase'}, {'2 * c', '3 * c'});
    s = splinefolio.solve(cake);
    best = s.policy(0, 1);
    near([best.xCase_1, best.xCase], [2 3] * best.c, 1e-15);
end

function matricesKeepTheirRows()
    % From the low state the rate is surely high next; the high state is never left.
    cake = cakeOfEquations();
    cake.markov.r = struct('values', [1 1.2], 'transition', [0 1; 0 1]);
    cake.transition.w = 'next(r) * (w - c)';
    s = splinefolio.solve(cake);
    best = s.policy(0, [1 1; 1 1.2]);
    near(best.c, [1; 1] / sum(sqrt(0.9 / 1.2).^(0:3)), 1e-5);
end

function pathsFollowTheCurrentFolder()
    [folder, remover] = scratchFolder(); %#ok<ASGLU>
    writeText('rates.csv', 'rate', '1.1', '1.1', '1.1', '1.1');
    cake = cakeOfEquations();
    cake.parameters.rate = struct('file', 'rates.csv', 'column', 'rate');
    cake.transition.w = 'rate[t] * (w - c)';
    s = splinefolio.solve(cake);
    checkCake(s, 2, 1.1);
    s.save('my cake.sfs');
    checkCake(splinefolio.load([folder filesep 'my cake.sfs']), 2, 1.1);
    writeText('one.toml', 'model = "transaction-costs"', '[parameters]', 'horizon = 4');
    problem = splinefolio.model('one.toml');
    near(problem.periods, 4);
    refused(@() splinefolio.load('one.toml'), [folder filesep 'one.toml']);
end

function problemsAndSolutionsSurviveAMatFile()
    s = solved(2);
    again = throughMatFile(s);
    assert(isequal(again.policy(2, [0.1 0.3]), s.policy(2, [0.1 0.3])));
    checkCake(splinefolio.solve(throughMatFile(splinefolio.model(cakeOfEquations()))), 2, 1);
end

function progressGoesToAListener()
    seen = containers.Map();
    cake = calledCake();
    cake.periods = 1;
    splinefolio.solve(cake, 'progress', @(activity, part) note(seen, activity, part));
    fractions = cell2mat(values(seen));
    assert(~isempty(fractions) && all(fractions >= 0 & fractions <= 1));
end

function doubtsAreWarnedOfAndKept()
    lastwarn('');
    shown = runQuietly(['s = splinefolio.solve(cakeOfEquations(), ''gamma'', 1); ' ...
                        'disp([''kept: '' s.warnings{end}])']);
    [message, identifier] = lastwarn();
    assert(strcmp(identifier, 'splinefolio:accuracy'));
    assert(~isempty(strfind(shown, ['kept: ' message])), shown);
end

function displayIsTheSummary()
    shown = runQuietly('s = solved(1)');
    assert(~isempty(strfind(shown, 'Merton')), shown);
end
