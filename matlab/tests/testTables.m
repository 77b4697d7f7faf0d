function tests = testTables()
    if splinefolio.internal.isOctave()
        addpath(fullfile(fileparts(mfilename('fullpath')), 'standins'));
    end
    tests = localfunctions;
end

function statesAreReadByName()
    s = solved(2);
    states = table({'Ann'; 'Bo'}, [0.1; 0.2], [0.3; 0], 'VariableNames', {'who', 'x2', 'x1'});
    near(s.value(0, states), s.value(0, [0.3 0.1; 0 0.2]));
    for start = {table(0.1, 0.3, 'VariableNames', {'x2', 'x1'}), struct('x2', 0.1, 'x1', 0.3)}
        lives = s.simulate('paths', 10, 'start', start{1});
        near(lives.x1(1), 0.3, 1e-14);
    end
end

function aRowOfATableGivesOptions()
    row = table(3, {'draft'}, 'VariableNames', {'horizon', 'accuracy'}, 'RowNames', {'short'});
    problem = splinefolio.transactionCosts(row);
    near(problem.periods, 3);
    refused(@() splinefolio.transactionCosts(table([1; 2], 'VariableNames', {'horizon'})), ...
            'one row');
end

function returnsComeAsATableOrAMatrix()
    returns = [0.25 0.1; -0.2 0.15; 0.25 -0.1; 0.1 0.12];
    years = {'2001-12-31'; '2002-12-31'; '2003-12-31'; '2004-12-31'};
    named = table(years, returns(:, 1), returns(:, 2), 'VariableNames', {'Date', 'Acme', 'Bix'});
    solve = @(varargin) splinefolio.solve(splinefolio.transactionCosts('horizon', 1, varargin{:}));
    expected = solve('logMean', mean(log1p(returns)), 'logCovariance', cov(log1p(returns)));
    for given = {returns, named}
        s = solve('returns', given{1});
        near(s.value(0, [0.3 0.1]), expected.value(0, [0.3 0.1]), 1e-9);
    end
    assert(~isempty(regexp(s.summary, 'Acme +0.0796 +0.2106 +4', 'once')), s.summary);
end

function momentsAreMatchedByTheirLabels()
    solve = @(m, c) splinefolio.solve(splinefolio.transactionCosts('horizon', 1, 'logMean', m, ...
                                                                   'logCovariance', c));
    expected = solve([0.06 0.1], [0.02 0.005; 0.005 0.09]);
    s = solve(table([0.1; 0.06], 'VariableNames', {'mu'}, 'RowNames', {'B'; 'A'}), ...
              table([0.005; 0.02], [0.09; 0.005], 'VariableNames', {'A', 'B'}, ...
                    'RowNames', {'B'; 'A'}));
    near(s.value(0, [0.3 0.1]), expected.value(0, [0.3 0.1]));
end

function aFunctionMayReturnATable()
    cake.periods = 2;
    cake.states.w = struct('min', 0.1, 'max', 2);
    cake.choices.c = struct('min', '0.01 * w', 'max', '0.99 * w');
    cake.preferences = struct('type', 'crra', 'risk_aversion', 2, 'discount', 0.81);
    cake.functions.decide = @(v) table(v.c, 'VariableNames', {'consumption'});
    cake.functions.transition = @(v) struct('w', v.w - v.c);
    cake.functions.terminal = @(v) v.w;
    s = splinefolio.solve(cake);
    best = s.policy(0, 1);
    near(best.c, 1 / sum(0.9.^(0:2)), 1e-4);
end
