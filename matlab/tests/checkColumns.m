function checkColumns(problem, definitions, parameters)
    % CHECKCOLUMNS  Hold the definitions of a COLUMNSMODEL against their functions, which take v.
    [~, states] = columnsModel(definitions, parameters);
    s = splinefolio.solve(problem, 'progress', false);
    found = s.policy([], states);
    for row = 1:numel(states.t)
        v = parameters;
        for name = fieldnames(states).'
            v.(name{1}) = states.(name{1})(row);
        end
        for name = fieldnames(definitions).'
            own = definitions.(name{1})(v);
            assert(abs(found.(name{1})(row) - own) <= 1e-11 * (1 + abs(own)), ...
                   '%s differs.', name{1});
        end
    end
end
