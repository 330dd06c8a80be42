"""One module for each format. `detect.FORMATS` lists them in the order in which they are tried."""
