function kinds = scalarCode()
    % SCALARCODE  The kinds of code that users write, by name. Each reads v, and gives a number.
    for handle = reshape(localfunctions, 1, [])
        kinds.(regexp(func2str(handle{1}), '\w+$', 'match', 'once')) = handle{1};
    end
end

function u = branches(v)
    if v.x <= 1
        u = v.x * v.y;
    elseif v.x > 1 && v.x < 2 || ~(v.y < 0.5)
        u = abs(v.y)^1.5;
    elseif v.x >= 2
        u = (v.y > 0) * 2 + v.x;
    end
end

function tax = brackets(v)
    tax = 0;
    edges = [v.edges, Inf];
    for k = 1:length(v.rates)
        if v.x > edges(k)
            tax = tax + v.rates(k) * (min(v.x, edges(k + 1)) - edges(k));
        end
    end
end

function total = loopOverParameter(v)
    total = 0;
    for edge = v.listed
        total = total + max(v.x - edge, 0);
    end
end

function total = tenIfs(v)
    total = v.x;
    for k = 1:10
        if sin(k * v.x / 4 + v.y) > 0.2
            total = total + v.y / k;
        end
    end
end

function u = vectors(v)
    widths = min(max(v.x - v.edges, 0), diff([v.edges, 10]));
    running = cumsum(v.rates);
    u = sum(v.rates .* widths) + widths * v.upright + running(end) + max([v.x, v.y, 1]);
    u = u + mean([v.x; v.y]) + v.rates(1 + sum(v.x > v.edges(2:end))) + polyval([1 2 3], v.y);
end

function u = elementary(v)
    u = sqrt(v.x) + log10(v.x) + erfc(v.y) + round(v.x) + mod(v.y, 0.3) + fix(3 * v.y) - exp(-v.x);
end

function u = tables(v)
    u = interp1(v.edges, v.rates, v.x, 'linear', 'extrap') + interp1([-1 0 1], [1 3 2], v.y);
    u = u + interp1(v.edges, v.rates, v.x, 'linear', 7);
end

function u = byAge(v)
    u = v.byAge(v.t + 1) * v.x + v.byAgeAndType(v.t + 1, v.z + 1);
end

function u = plainVectorByAge(v)
    profile = [0.3 0.8 0.5 0];
    u = profile(v.t + 1) * v.x;
end

function u = bareTests(v)
    u = v.x;
    if v.z
        u = 2 * u;
    end
    switch v.t
        case 1
            u = u + 1;
    end
end

function total = masks(v)
    c = [v.x - 1, v.y];
    u = -ones(size(c));
    u(c > 0) = log(c(c > 0));
    total = sum(u);
end

function total = counted(v)
    total = 0;
    for k = 1:v.n
        total = total + v.x^k;
    end
end
