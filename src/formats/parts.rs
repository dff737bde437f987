//! The connected parts of a graph that is being read.

/// By vertex: the least vertex of its part.
pub(super) fn least_of_parts(vertex_count: usize, edges: &[[u32; 2]]) -> Vec<u32> {
    let mut parent: Vec<_> = (0..vertex_count as u32).collect();
    for ends in edges {
        let [u, v] = ends.map(|mut vertex| {
            while parent[vertex as usize] != vertex {
                parent[vertex as usize] = parent[parent[vertex as usize] as usize];
                vertex = parent[vertex as usize];
            }
            vertex
        });
        parent[u.max(v) as usize] = u.min(v);
    }
    for vertex in 0..vertex_count {
        parent[vertex] = parent[parent[vertex] as usize];
    }
    parent
}
