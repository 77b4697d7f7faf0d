function benchmark(varargin)
    % BENCHMARK  Time work through the package and straight from Java, in one warm JVM.
    %   The inputs name the parts to run: solver, toolbox, lifeCycle or tracing. The default is all.
    package = fileparts(fileparts(mfilename('fullpath')));
    addpath(package, fullfile(fileparts(package), 'examples', 'matlab'));
    splinefolio.about();
    javaaddpath(fullfile(package, 'target', 'benchmark'));
    warning('off', 'splinefolio:accuracy');
    fprintf('| Work | Through the package, s | Baseline | Baseline, s | Ratio |\n');
    fprintf('|---|---|---|---|---|\n');

    parts = struct('solver', @solver, 'toolbox', @toolbox, 'lifeCycle', @lifeCycle, ...
                   'tracing', @tracing);
    names = varargin;
    if isempty(names)
        names = fieldnames(parts).';
    end
    for name = names
        feval(parts.(name{1}));
    end
end

function solver()
    problem = splinefolio.transactionCosts('stocks', 3);
    s = splinefolio.solve(problem, 'progress', false);
    x = rand(1e5, 3) / 3;
    direct = javaObject('Direct', x(:), size(x, 1));
    compare('Solve, three stocks', @() splinefolio.solve(problem, 'progress', false), ...
            'Java', @() direct.solve(problem.core), 5);
    compare('Policy at 100,000 states', @() s.policy(0, x, 'progress', false), ...
            'Java', @() direct.policy(s.core), 5);
end

function toolbox()
    for shape = [2 8; 5 5; 5 7].'
        d = shape(1);
        g = splinefolio.interpolate(@(p) sin(sum(p, 2)), zeros(1, d), ones(1, d), ...
                                    'level', shape(2));
        x = rand(1e5, d);
        direct = javaObject('Direct', x(:), size(x, 1));
        work = sprintf('100,000 values and gradients, d = %d, %d points', d, numel(g.values));
        compare(work, @() withGradient(g, x), 'Java', @() direct.evaluate(g.core), 15);
    end
end

function lifeCycle()
    file = fullfile(splinefolio.examples(), 'life-cycle.toml');
    functions = lifeCycleModel();
    compare('Life cycle, traced', @() splinefolio.solve(functions, 'progress', false), ...
            'as equations', @() splinefolio.solve(file, 'progress', false), 3);
end

function tracing()
    file = fullfile(fileparts(splinefolio.examples()), 'python', 'benchmark', 'household.toml');
    functions = householdModel();
    solve = @(model) splinefolio.solve(model, 'progress', false, 'threads', 1);
    compare('Household, traced and solved on one thread', @() solve(functions), ...
            'as equations', @() solve(file), 8);
    compare('Household, traced', @() splinefolio.model(functions), ...
            'read from a file', @() splinefolio.model(file), 3);
end

function withGradient(g, x)
    [~, ~] = g.evaluate(x);
end

function compare(work, ours, baselineName, baseline, rounds)
    % The two take turns, and the least time of each counts, so that warming up does not.
    times = zeros(rounds, 2);
    for k = 1:rounds
        times(k, :) = [timeOf(ours), timeOf(baseline)];
    end
    least = min(times, [], 1);
    fprintf('| %s | %.3g | %s | %.3g | %.2f |\n', work, least(1), baselineName, least(2), ...
            least(1) / least(2));
end

function elapsed = timeOf(action)
    started = tic;
    action();
    elapsed = toc(started);
end
