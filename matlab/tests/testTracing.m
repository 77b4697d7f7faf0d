function tests = testTracing()
    tests = localfunctions;
end

function eachKindOfCodeIsTraced()
    P = struct('n', 3, 'edges', [0.5 1 2 3], 'rates', [0.1 0.2 0.3 0.4], 'upright', (1:4).', ...
               'listed', [0.5 1.5], 'byAge', [1 1.2 0.9], 'byAgeAndType', [1 2; 3 4; 5 6]);
    kinds = scalarCode();
    % Some of their names are those of parameters too.
    kinds = cell2struct(struct2cell(kinds), strcat('of_', fieldnames(kinds)), 1);
    before = path;
    problem = splinefolio.model(columnsModel(kinds, P));
    text = problem.toToml();
    assert(~isempty(strfind(text, 'fixed = { listed = [0.5, 1.5], n = 3 }')), text);
    assert(~isempty(strfind(text, 'byAge[t] * x + byAgeAndType[t, z]')), text);
    P.n = 2;
    checkColumns(problem.with('n', 2), kinds, P);
    assert(strcmp(path, before));
end

function randomBranchingFunctionsAgreeWithTheirTraces()
    [~, remover] = scratchFolder(); %#ok<ASGLU>
    for seed = 1:6
        kinds.(sprintf('f%d', seed)) = randomScalarCode(seed);
    end
    rehash();
    problem = splinefolio.model(columnsModel(kinds, struct('p', 0.3)));
    writeText('random.toml', problem.toToml());
    checkColumns(splinefolio.model('random.toml', 'p', -0.2), kinds, struct('p', -0.2));
end

function aReturnFunctionIsSolvedAndItsFileNeedsNoCode()
    [~, remover] = scratchFolder(); %#ok<ASGLU>
    [cake, eaten] = additiveCake(@cakeReturn);
    lastwarn('');
    s = splinefolio.solve(cake, 'gamma', 3);
    assert(isempty(s.warnings) && isempty(lastwarn()));
    s.save('cake.sfs');
    for opened = {s, splinefolio.load('cake.sfs'), throughMatFile(s)}
        best = opened{1}.policy(0, [0.5; 1.8]);
        near(best.c, eaten(3) * [0.5; 1.8], 1e-5);
    end
end

function anOverrideMayBeAFunction()
    [cake, eaten] = additiveCake('log(c)');
    s = splinefolio.solve(cake, 'preferences.reward', @(v) cakeReturn(v.c, v.w, v.gamma));
    best = s.policy(0, 1);
    near(best.c, eaten(2), 1e-5);
end

function whatIsNotTracedIsCalledWithANote()
    cake = additiveCake(@(c) -gamma(c) / gamma(c + 1));
    cake.periods = 1;
    cake.choices.c = struct('min', '0.1 * w', 'max', '0.9 * w');
    cake.solver.accuracy = 'draft';
    evalc('s = splinefolio.solve(cake);');
    expected = 'reward is not traced.*gamma.*testTracing.m, line \d+.*interp';
    assert(~isempty(regexp(s.warnings{1}, expected, 'once')), s.warnings{1});
    best = s.policy(0, 1);
    near(best.c, 1 / (1 + sqrt(0.9)), 1e-3);
end

function faultsAreNamed()
    refused(@() splinefolio.model(additiveCake(@(c, gama) c)), 'gama', 'Did you mean gamma');
    refused(@() splinefolio.model(additiveCake(@(c) throwOwn())), 'preferences.reward', ...
            'only 50% of C:\new', 'throwOwn.m, line 3');
    refused(@() splinefolio.model(additiveCake(@log)), 'no names', 'Wrap it');
    cake = additiveCake('log(c)');
    cake.parameters.progress = 1;
    refused(@() splinefolio.solve(cake, 'progress', 0), 'parameters.progress');
    refused(@() splinefolio.solve(cake, 'progress', 0.2), 'parameters.progress');
    cake.parameters.tax.rate = 0.3;
    refused(@() splinefolio.model(cake), 'parameters.tax', 'struct', 'tax_rate');
end

function vectorisedFunctionsAreTracedToo()
    problem = splinefolio.model(cakeOfFunctions());
    assert(~isempty(strfind(problem.toToml(), 'w = "rate * (w - c)"')));
    checkCake(splinefolio.solve(problem, 'rate', 1.2, 'gamma', 3), 3, 1.2);
end

function anIfOnAColumnIsTakenRowByRow()
    cake = cakeOfFunctions();
    cake.outputs = {'slice'};
    cake.functions.outputs = @sliceByIf;
    evalc('s = splinefolio.solve(cake);');
    assert(~isempty(regexp(s.warnings{1}, 'sliceByIf.m, line 1.*if on a whole column', 'once')));
    best = s.policy(0, [0.5; 1.5]);
    near(best.slice, [0.5; 3]);
    refused(@() splinefolio.solve(cake, 'tracing', false), 'outputs', 'rows are mixed');
    cake.functions.outputs = @(v) struct('slice', v.w / max(v.w));
    refused(@() splinefolio.solve(cake), 'slice = 1', 'rows are mixed');
end
