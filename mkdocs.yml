site_name: btcurves
