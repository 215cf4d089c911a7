former_shifts = [0]
