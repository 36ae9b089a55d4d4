# make_site.py adds the pages, the navigation and the output.
site_name: Aubade
use_directory_urls: false
theme:
  name: null
  custom_dir: theme
  static_templates: [search.html]
plugins: []
