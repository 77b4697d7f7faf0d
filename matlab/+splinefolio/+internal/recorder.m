function current = recorder(next)
    % RECORDER  The core's recorder for the function that is being traced, or []. An input sets it.
    persistent kept
    current = kept;
    if nargin > 0
        kept = next;
    end
end
