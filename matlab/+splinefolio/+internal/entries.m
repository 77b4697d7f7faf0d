function cells = entries(value)
    % ENTRIES  Those of a Symbol, or plain numbers in the same form. See SymbolArray.
    if isobject(value)
        cells = entriesOf(value);
    elseif isreal(value) && ~ischar(value)
        cells = double(value);
    else
        error('splinefolio:tracing', 'A value of class %s is not a real number.', class(value));
    end
end
