function [cake, eaten] = additiveCake(reward)
    % ADDITIVECAKE  A cake with this reward. EATEN gives the best first share, for each gamma.
    cake.periods = 2;
    cake.parameters.gamma = 2;
    cake.states.w = struct('min', 0.2, 'max', 2);
    cake.choices.c = struct('min', 0, 'max', 3);
    cake.transition.w = @(w, c) w - c;
    cake.preferences = struct('reward', reward, 'discount', 0.9, ...
                              'terminal', 'w^(1 - gamma) / (1 - gamma)');
    eaten = @(gamma) 1 / sum(0.9.^((0:2) / gamma));
end
