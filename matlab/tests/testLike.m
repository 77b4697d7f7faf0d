function tests = testLike()
    tests = localfunctions;
end

function aSolutionOrItsFileLendsItsGrids()
    [~, remover] = scratchFolder(); %#ok<ASGLU>
    cake = cakeOfEquations();
    earlier = splinefolio.solve(cake);
    earlier.save('earlier.sfs');
    cake.preferences.discount = 1;
    for like = {earlier, 'earlier.sfs'}
        moved = splinefolio.solve(cake, 'like', like{1});
        near(moved.gridPoints(0), earlier.gridPoints(0), 0);
        % Without discounting she eats equal parts.
        near(moved.value(0, 1), 1 / 16, 5e-5 / 16);
    end
end

function anotherShapeIsRefused()
    earlier = splinefolio.solve(cakeOfEquations());
    refused(@() splinefolio.solve(cakeOfEquations(), 'periods', 7, 'like', earlier), 'shape');
    refused(@() splinefolio.solve(cakeOfEquations(), 'like', 3), 'like must be');
end
