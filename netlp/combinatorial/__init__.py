"""Native algorithms, a file each. They compute on integers and call no other solver."""
