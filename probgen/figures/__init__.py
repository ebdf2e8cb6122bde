"""Plots and diagrams as SVG, each with a description. Every module opens with examples.

stems          stem_plot
curves         waveform, spectrum, replicas
responses      magnitude_phase, magnitude_and_phase, in_decibels
pole_zero      z_plane, s_plane
trajectories   xy_plot
comparison     compare_sequences, compare_curves
realizations   direct_form, integrator_diagram
blocks         block_diagram
circuits       series_rc, parallel_rc, series_rlc
arranging      stacked, side_by_side
"""
