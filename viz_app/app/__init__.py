"""The Streamlit shell: navigation, a visitor's state, the sidebar and the components."""
