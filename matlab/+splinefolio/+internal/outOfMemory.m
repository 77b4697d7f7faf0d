function outOfMemory(message)
    % OUTOFMEMORY  Throw splinefolio:memory, and say how this host enlarges Java's heap.
    if splinefolio.internal.isOctave()
        mend = 'Start Octave with JAVA_TOOL_OPTIONS set, for instance to -Xmx8g.';
    else
        mend = ['In MATLAB, raise the heap size under Settings > General > Java Runtime ' ...
                'Environment (in older releases, Preferences > General > Java Heap Memory).'];
    end
    splinefolio.internal.raise('memory', [message ' ' mend]);
end
