function shown = sliceByIf(v)
    % SLICEBYIF  Scalar code that is given a column, and so takes one branch for all rows.
    if v.w < 1
        shown.slice = v.w;
    else
        shown.slice = 2 * v.w;
    end
end
