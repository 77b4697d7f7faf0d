function tests = testCallbacks()
    tests = localfunctions;
end

function functionsWithoutDerivatives()
    problem = splinefolio.model(calledCake());
    s = splinefolio.solve(problem.with('rate', 1.2), 'gamma', 3);
    checkCake(s, 3, 1.2);
    checkCake(throughMatFile(s), 3, 1.2);
end

function functionsWithDerivativesBoundsAndOutputs()
    cake = calledCake();
    cake.derivatives = true;
    cake.choices.c = struct();
    cake.functions.bounds = @(v) struct('c_min', 0.01 * v.w, 'c_max', 0.99 * v.w);
    cake.functions.decide = @(v) struct('consumption', v.c, 'd_consumption_d_c', 1);
    cake.functions.transition = @(v) struct('w', v.w - v.c, 'd_w_d_c', -1);
    cake.functions.terminal = @(v) struct('value', v.w, 'd_value_d_w', 1);
    cake.outputs = {'left', 'age'};
    cake.functions.outputs = @(v) struct('left', v.w - v.c, 'age', 20 + v.t);
    s = splinefolio.solve(cake);
    checkCake(s, 2, 1);
    best = s.policy(1, [1 2]);
    near([best.left, best.age], [[1; 2] - best.c, [21; 21]]);
end

function vectorVariablesAreMatrices()
    % Two goods with Cobb-Douglas weights, scaled so that the best mix is worth what it costs.
    weights = [0.25 0.75];
    mix = @(c) prod((c ./ weights).^weights, 2);
    cake = calledCake();
    cake.periods = 1;
    cake.derivatives = true;
    cake.choices.c = struct('size', 2, 'min', '0.01 * w', 'max', '0.45 * w');
    cake.functions.decide = @(v) struct('consumption', mix(v.c), ...
                                        'd_consumption_d_c', mix(v.c) .* weights ./ v.c);
    cake.functions.transition = @(v) struct('w', v.w - sum(v.c, 2), 'd_w_d_c', -ones(size(v.c)));
    cake.functions.terminal = @(v) struct('value', v.w, 'd_value_d_w', 1);
    s = splinefolio.solve(cake);
    for w = {1, [1; 2]}
        best = s.policy(0, w{1});
        near([best.c1, best.c2], w{1} * weights / (1 + sqrt(0.9)), 1e-5);
    end
end

function theUsersOwnErrorComesBack()
    cake = calledCake();
    cake.functions.decide = @(v) throwOwn();
    failure = splinefolio.internal.assertRaises(@() splinefolio.solve(cake), 'callback', ...
                                                'decide', 'only 50% of C:\new');
    assert(any(strcmp({failure.stack.name}, 'throwOwn')));
    splinefolio.internal.assertRaises(@() splinefolio.interpolate(@(x) throwOwn(), 0, 1), ...
                                      'callback', 'only 50% of C:\new');
    checkCake(splinefolio.solve(cakeOfEquations()), 2, 1);
end

function faultyResultsAreNamed()
    faults = {@(x) NaN(size(x, 1), 1), 'NaN'
              @(x) [1; 2], '2'
              @(x) sqrt(x(:, 1) - 2), 'complex'
              @(x) 'text', 'real numbers'
              @(x) [], 'function'
              @(x) struct('a', {1, 2}), 'struct array'};
    for k = 1:size(faults, 1)
        action = @() splinefolio.interpolate(faults{k, 1}, [0 0], [1 1]);
        splinefolio.internal.assertRaises(action, 'callback', faults{k, 2});
    end
    faults = {@(v) struct('w', [v.w; 1]), 'w'
              @(v) struct('wealth', v.w), 'wealth'
              @(v) struct('w', sqrt(-v.w)), 'complex'};
    cake = calledCake();
    for k = 1:size(faults, 1)
        cake.functions.transition = faults{k, 1};
        splinefolio.internal.assertRaises(@() splinefolio.solve(cake), 'callback', ...
                                          'transition', faults{k, 2});
    end
    cake.functions.transition = @(v) struct('w', NaN(size(v.w)));
    refused(@() splinefolio.solve(cake), 'NaN', 'period');
end

function aFunctionMayUseTheToolboxItself()
    identity = splinefolio.interpolate(@(x) x, 0, 3, 'level', 2);
    cake = calledCake();
    cake.functions.terminal = @(v) identity.evaluate(v.w);
    checkCake(splinefolio.solve(cake), 2, 1);
end

function aFileNeedsItsFunctionsBackButAMatFileKeepsThem()
    [~, remover] = scratchFolder(); %#ok<ASGLU>
    s = splinefolio.solve(calledCake());
    s.save('cake.sfs');
    bare = splinefolio.load('cake.sfs');
    near(bare.value(0, 1, 'interpolated', true), s.value(0, 1, 'interpolated', true));
    refused(@() bare.value(0, 1), 'model');
    checkCake(splinefolio.load('cake.sfs', calledCake()), 2, 1);
    checkCake(throughMatFile(s), 2, 1);
    bare = throughMatFile(bare);
    near(bare.value(0, 1, 'interpolated', true), s.value(0, 1, 'interpolated', true));
end

function aStoppedSolveResumesToTheSameBits()
    [~, remover] = scratchFolder(); %#ok<ASGLU>
    state = containers.Map({'stopAt', 'lastPeriodCalls'}, {-1, 0});
    cake = calledCake();
    cake.functions.decide = @(v) decideOrStop(v, state);
    whole = splinefolio.solve(cake);
    callsAfresh = state('lastPeriodCalls');
    state('stopAt') = 0;
    splinefolio.internal.assertRaises(@() splinefolio.solve(cake, 'checkpoint', 'kept'), ...
                                      'callback', 'Stopped');
    refused(@() splinefolio.solve(cake, 'gamma', 3, 'checkpoint', 'kept', 'resume', true), 'kept');
    state('stopAt') = -1;
    state('lastPeriodCalls') = 0;
    resumed = splinefolio.solve(cake, 'checkpoint', 'kept', 'resume', true);
    assert(state('lastPeriodCalls') < callsAfresh);
    near(resumed.value(0, [0.2 1.3]), whole.value(0, [0.2 1.3]));
end
