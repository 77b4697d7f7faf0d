function model = householdModel()
    % HOUSEHOLDMODEL  Hours and saving over six decades, with tax brackets and an earned pension.
    %   The functions are plain scalar code, as a search over grids would call them.
    %
    %   Example:
    %     s = splinefolio.solve(householdModel())
    model.periods = 6;
    model.parameters = struct('working_life', 4, 'sigma', 2, 'dislike', 6, 'eta', 2, ...
                              'interest', 0.15, 'wage', 2, 'profile', [0.7 1.1 1.25 1.1 0 0], ...
                              'edges', [0.3 1 1.8], 'rate_rises', [0.1 0.15 0.15], ...
                              'ceiling', 1.6, 'records', [0 0.3 1 3], ...
                              'pensions', [0.1 0.37 0.594 0.894], ...
                              'alive', [0.99 0.98 0.96 0.9 0.7 0]);
    model.states.assets = struct('min', 0, 'max', 4, 'start', 0);
    model.states.record = struct('min', 0, 'max', 1.6, 'start', 0);
    model.markov.skill = struct('values', [0.7 1 1.4], 'start', 1, ...
                                'transition', [0.8 0.2 0; 0.1 0.8 0.1; 0 0.2 0.8]);
    model.choices.hours = struct('min', 0, 'max', 1);
    model.choices.saved = struct('min', 0, 'max', 8);
    model.transition.assets = 'saved';
    model.transition.record = @nextRecord;
    model.preferences = struct('type', 'additive', 'discount', 0.85, 'survival', 'alive[t]', ...
                               'terminal', 0);
    model.preferences.reward = @(v) utility(v.hours, v.saved, v.assets, v.record, v.skill, ...
                                            v.t + 1, v);
end

function pay = earnings(hours, skill, decade, p)
    pay = p.wage * p.profile(decade) * skill * hours;
end

function record = nextRecord(v)
    record = v.record + min(earnings(v.hours, v.skill, v.t + 1, v), v.ceiling) / v.working_life;
end

function u = utility(hours, saved, assets, record, skill, decade, p)
    income = p.interest * assets;
    if decade <= p.working_life
        income = income + earnings(hours, skill, decade, p);
    else
        income = income + interp1(p.records, p.pensions, record, 'linear', 'extrap');
    end
    tax = 0;
    for k = 1:numel(p.edges)
        if income > p.edges(k)
            tax = tax + p.rate_rises(k) * (income - p.edges(k));
        end
    end
    spent = assets + income - tax - saved;
    if spent <= 0
        u = -Inf;
    else
        u = spent^(1 - p.sigma) / (1 - p.sigma) - p.dislike * hours^(1 + p.eta) / (1 + p.eta);
    end
end
