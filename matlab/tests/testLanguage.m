function tests = testLanguage()
    tests = localfunctions;
end

function aModelNeedsNoContinuousState()
    bus.periods = Inf;
    bus.markov.mileage = struct('values', 0:89, ...
                                'next', 'min(if(replace, 0, mileage) + driven, 89)');
    bus.choices.replace.values = [0 1];
    bus.shocks.driven = struct('values', 0:2, 'probabilities', [0.35 0.64 0.01]);
    bus.preferences = struct('reward', 'if(replace, -10, -0.0023 * mileage)', ...
                             'discount', 0.9999, 'taste_shocks', 1);
    s = splinefolio.solve(bus);
    near(s.value(0, [0; 89]), [-1315.42489249; -1322.76372193], 1e-8);
    lives = s.simulate('paths', 2000, 'periods', 1);
    near(lives.mileage(2), 0.66, 0.04);
end

function aSeenShockMayBeLeftOutOfNamedStates()
    model.periods = 1;
    model.markov.z = struct('values', [1 2], 'next', 'z');
    model.choices.take.values = [0 1];
    model.shocks.offer = struct('distribution', 'normal', 'sd', 1, 'seen', true);
    model.preferences = struct('reward', 'take * z * offer', 'discount', 1, 'terminal', 0);
    s = splinefolio.solve(model);
    near(s.value(0, struct('z', 2, 'offer', [-1; 3])), [0; 6], 0);
    near(s.value(0, struct('z', [1; 2])), [1; 2] / sqrt(2 * pi), 1e-5);
end

function presentBiasServesEquationsAndFunctions()
    % With a risk aversion of 2 and one period, she eats 1 / (1 + sqrt(bias * discount)).
    for cake = {cakeOfEquations(), cakeOfFunctions()}
        model = cake{1};
        model.periods = 1;
        model.preferences.discount = 1;
        model.preferences.present_bias = 0.25;
        model.preferences.naive = true;
        s = splinefolio.solve(model);
        near(s.value(0, 1), 1 / (3 / 2 + 3), 1e-6);
    end
end
