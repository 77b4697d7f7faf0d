function [model, states] = columnsModel(definitions, parameters)
    % COLUMNSMODEL  A model that is solved at once, whose definitions show what became of functions.
    %   STATES are seeded, and fill the ranges.
    model.periods = 3;
    model.parameters = parameters;
    model.states.x = struct('min', 0.1, 'max', 4);
    model.states.y = struct('min', -1, 'max', 1);
    model.markov.z = struct('values', [0 1], 'transition', eye(2));
    model.choices.c = struct('min', 0, 'max', 1);
    model.definitions = definitions;
    model.transition = struct('x', 'x', 'y', 'y');
    model.preferences = struct('reward', 'c - c^2', 'discount', 0.9, 'terminal', 0);
    model.solver.accuracy = 'draft';
    k = (1:60).';
    states = struct('t', mod(k, 3), 'x', 0.1 + 3.9 * mod(k * 0.7548777, 1), ...
                    'y', 2 * mod(k * 0.5698403, 1) - 1, 'z', mod(k, 2));
end
