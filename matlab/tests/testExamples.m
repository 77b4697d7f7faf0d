function tests = testExamples()
    tests = localfunctions;
end

function ownLoopAgreesWithTheSolver()
    x = [0; 0.2; 1];
    values = ownBellmanLoop(1, 2);
    s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
    near(values{1}.evaluate(x), s.value(0, x), 5e-5 * s.value(0, x));
end

function lifeCycleOfFunctionsMatchesItsReference()
    expected = reference('life-cycle.csv');
    s = splinefolio.solve(lifeCycleModel(), 'progress', false);
    for t = unique(expected.t).'
        row = expected.t == t;
        best = s.policy(t, expected.cash(row));
        near(best.value, expected.value(row), 1e-3 * expected.value(row));
        near(best.consumption, expected.consumption(row), 3e-3 * expected.consumption(row));
        near(best.stock, expected.stock(row), 0.02 * expected.cash(row));
    end
end

function householdOfScalarFunctionsMatchesItsReference()
    expected = reference('household.csv');
    s = splinefolio.solve(householdModel(), 'progress', false);
    assert(isempty(s.warnings));
    best = s.policy([], struct('t', expected.t, 'assets', expected.a, 'record', expected.e, ...
                               'skill', expected.z));
    near(best.value, expected.value, 5e-5 * abs(expected.value));
    near([best.hours, best.saved], [expected.h, expected.aprime], 3e-3);
end

function tourRuns()
    shown = runQuietly('tour');
    close all;
    % The reference holdings from an empty portfolio are 0.1344 and 0.1758.
    assert(~isempty(regexp(shown, '0\.13\d+ +0\.17\d+', 'once')), shown);
end

function estimationRecoversTheParametersThatMadeItsData()
    shown = runQuietly('estimateLifeCycle(''accuracy'', ''draft'');');
    found = regexp(shown, '(?:aversion|Discount): ([\d.]+)', 'tokens');
    near(str2double([found{:}]), [6, 0.94], [0.15, 0.004]);
end
