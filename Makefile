ECHARTS := static/vendor/echarts.min.js
NPM     := node_modules/.installed

.PHONY: vendor lint-js

vendor: $(ECHARTS)

$(NPM): package-lock.json
	cmp -s $< $@ || npm ci --ignore-scripts --no-audit --no-fund
	@cp $< $@

$(ECHARTS): $(NPM)
	cp node_modules/echarts/dist/echarts.min.js $@

lint-js: $(NPM)
	npx oxlint --deny-warnings
	npx tsc
