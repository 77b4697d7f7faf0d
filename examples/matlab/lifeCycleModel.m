function model = lifeCycleModel()
    % LIFECYCLEMODEL  The model of life-cycle.toml, with its functions as vectorised MATLAB code.
    %   Saving and stock holding from age 20 to 100, after Cocco, Gomes and Maenhout (2005). Money
    %   is measured relative to the permanent component of income.
    %
    %   Example:
    %     s = splinefolio.solve(lifeCycleModel());
    %     s.plotPolicy(0, 'variables', {'consumption', 'stock', 'bond'});
    model.periods = 80;
    model.parameters = struct('gamma', 10, 'first_age', 20, 'risk_free', 1.02, 'retire', 65);
    model.states.cash = struct('min', 0.05, 'max', 200, 'scale', 'log', 'start', 1);
    model.choices.stock = struct('min', 0, 'max', 'cash');
    model.choices.bond = struct('min', 0, 'max', 'cash');
    model.constraints = {'floor'};

    % A shock without variance costs no quadrature nodes.
    model.shocks.equity = lognormal(0.0461, 0.157);
    model.shocks.permanent = lognormal(-0.0053, 'if(first_age + t < retire, sqrt(0.0106), 0)');
    model.shocks.transitory = lognormal(-0.0369, 'if(first_age + t < retire, sqrt(0.0738), 0)');

    survival = 'exp(-exp((first_age + t - 88) / 10.5) * (exp(1 / 10.5) - 1))';
    model.preferences = struct('type', 'crra', 'risk_aversion', 'gamma', 'discount', 0.96, ...
                               'survival', survival, 'growth', true);

    % Derivatives are optional. They save time only if the functions are called, and not traced.
    model.derivatives = true;
    model.functions.decide = @decide;
    model.functions.transition = @transition;
    model.functions.terminal = @(v) struct('value', v.cash, 'd_value_d_cash', 1);
end

function shock = lognormal(logMean, logSd)
    shock = struct('distribution', 'lognormal', 'log_mean', logMean, 'log_sd', logSd);
end

function today = decide(v)
    today.consumption = v.cash - v.stock - v.bond;
    today.floor = today.consumption - 0.001;
    if v.derivatives
        today.d_consumption_d_stock = -1;
        today.d_consumption_d_bond = -1;
        today.d_floor_d_stock = -1;
        today.d_floor_d_bond = -1;
    end
end

function next = transition(v)
    age = min(v.first_age + v.t + 1, v.retire);
    usual = exp(0.5304 + 0.1682 * age - 0.00323 * age^2 + 0.00002 * age^3) / 10;
    if v.first_age + v.t < v.retire
        income = usual * v.transitory;
        trend = v.permanent;
    else
        income = usual * 0.68212;
        trend = 1;
    end
    next.cash = (v.stock .* v.equity + v.bond * v.risk_free) ./ trend + income;
    next.growth = trend;
    if v.derivatives
        next.d_cash_d_stock = v.equity ./ trend;
        next.d_cash_d_bond = v.risk_free ./ trend;
    end
end
