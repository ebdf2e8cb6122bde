"""What every figure is made from: typeset labels, a canvas that keeps them apart, and axes."""
