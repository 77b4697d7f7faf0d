function u = cakeReturn(c, w, ...
                        gamma)
    % CAKERETURN  A return function as a search over grids has it.
    u = -Inf(size(c));
    eaten = c > 0 & c < w;
    u(eaten) = c(eaten).^(1 - gamma) / (1 - gamma);
end
