function answer = isUsersFile(file)
    % ISUSERSFILE  Whether code is neither this package's nor that of MATLAB or Octave.
    others = {[filesep '+splinefolio' filesep], fullfile(matlabroot, 'toolbox'), ...
              fullfile(matlabroot, 'share', 'octave')};
    answer = all(cellfun(@(other) isempty(strfind(file, other)), others));
end
