function model = logitModel()
    % LOGITMODEL  A choice under taste shocks, whose log odds are the parameter a.
    model.periods = Inf;
    model.parameters.a = 0;
    model.markov.x = struct('values', [0 1], 'transition', [0.9 0.1; 0.3 0.7]);
    model.choices.buy.values = [0 1];
    model.preferences = struct('reward', 'a * buy', 'discount', 0.9, 'taste_shocks', 1);
    model.estimate.a = struct('min', -5, 'max', 5);
    model.labels.a = '50% & more';
end
