"""The equations of ACI 318-14 as small pure functions, in kip and inch."""
